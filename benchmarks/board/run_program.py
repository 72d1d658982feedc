"""Starts `programs`, which is compiled beforehand: the compiler would need more heap than they."""

import sys

sys.path.pop(0)  # this folder, in which its source would be found first
__import__("programs").main(*sys.argv[1:])

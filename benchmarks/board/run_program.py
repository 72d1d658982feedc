"""Starts `programs`, which is compiled beforehand: the compiler would need more heap than they."""

import sys

__import__("programs").main(*sys.argv[1:])

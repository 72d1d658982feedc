import sys

from ledcli.main import main

sys.exit(main())

import sys

from clearspec.cli import main

sys.exit(main())

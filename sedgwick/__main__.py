import sys

from sedgwick.cli import main

sys.exit(main())

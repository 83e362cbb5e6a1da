"""python -m pluginspectra is the pluginspectra command."""
import sys

from pluginspectra_tool import main

sys.exit(main())

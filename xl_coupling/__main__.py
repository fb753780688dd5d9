"""python -m xl_coupling, for where the xl-coupling command is not on the path."""

from xl_coupling.cli import main

raise SystemExit(main())

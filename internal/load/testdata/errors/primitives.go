package p

import _ "internal/snapcheck/prim" // want "internal to snapcheck"

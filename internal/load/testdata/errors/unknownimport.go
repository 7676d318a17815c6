package p

import _ "example.com/missing" // want "cannot import .example.com/missing."

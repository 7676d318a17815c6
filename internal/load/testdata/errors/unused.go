package p

import "sync" // want ".sync. imported and not used"

"""Where pickles of release 0.1.0 look for `Score`."""

import sys

from semistable._tools.batch import scores

sys.modules[f"{__name__}.scores"] = scores

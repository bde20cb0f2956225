"""Where pickles of release 0.1.0 look for `Report`."""

from semistable._proofs.verify import Report

__all__ = ["Report"]

"""
The parts of :func:`~sage_bicrystal.survey`, which asks one question of many ideals.

``survey`` checks the arguments and makes ``jobs``, with random ``seeds``. These run in forked ``workers`` or on
``executors``. A ``checkpoint`` stores each outcome in the JSON of ``encoding``. On a later call, ``resuming`` decides
which stored outcomes still apply, by comparing ``fingerprints`` of the ``contents`` of functions, or the digests of
``released`` versions. ``results`` and ``export`` present the answers.
"""

from .checkpoint import read_checkpoint

__all__ = ["read_checkpoint"]

"""
Presentations: the data by which an ideal is known, with the Gröbner bases found so far.

``presentation`` has the base class. Its subclasses know an ideal by generators (``generators``, ``deferred``), by rank
conditions (``box_presentation``), by partitions (``shape_presentation``) or as an orbit closure
(``orbit_presentation``). ``recognition`` finds rank conditions or partitions from generators. The other modules compute
with presentations of any class.
"""

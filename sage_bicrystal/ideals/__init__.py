"""
The classes of ideals that users call. Their methods check arguments, and leave the computation to the other folders.
"""

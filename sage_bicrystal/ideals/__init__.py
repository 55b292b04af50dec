"""The classes of ideals that users call. They read arguments, and leave the work to the folders above."""

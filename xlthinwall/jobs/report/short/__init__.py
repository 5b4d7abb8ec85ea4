"""The short report of a design sheet: a submittal, and the working of the branch taken."""

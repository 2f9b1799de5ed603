"""numba's compiler, arranged to do each piece of work once.

numba gives every function two wrappers, optimises it, turns it into machine code, and does the last two again in each
caller. Here a kernel is only translated. The rest is done for those that Python calls, with all that they reach.
Everything is a subclass, so other users of numba in the same process are not affected.
"""

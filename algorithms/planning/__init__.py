"""Planning a study: what could it have found?"""

"""The ways to answer a question about a part.

A way is a generator function of a part and a demand. It yields the work of each slice, and adds
what it finds to the part's knowledge. It may end at any time, and knows of no other way.
"""

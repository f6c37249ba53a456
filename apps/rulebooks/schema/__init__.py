"""The shape of an edition, one module per part of a rulebook.

A field added later needs an empty default (None, false, "" or ()), so that operators' files still load
and keep their digest.
"""

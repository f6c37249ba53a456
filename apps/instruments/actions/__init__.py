from apps.instruments.actions.admitting import Listing, admit_instrument, admit_instruments, check_listing

__all__ = ["Listing", "admit_instrument", "admit_instruments", "check_listing"]

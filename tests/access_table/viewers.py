"""Groups of viewers. Records belong to `alpha`. `bravo` is another Participant, and `newco` a firm that is not one."""

ADMINISTRATOR, MEMBERSHIP, COMPLIANCE = {"administrator"}, {"membership"}, {"compliance"}
OPERATIONS, FINANCE = {"operations"}, {"finance"}
OVERSEERS = {"administrator", "auditor"}
OFFICERS = MEMBERSHIP | COMPLIANCE
STAFF = OVERSEERS | OFFICERS | OPERATIONS | FINANCE

OWN_ADMIN, OWN_TRADER = {"alpha admin"}, {"alpha trader"}
OWN_MANAGERS = {"alpha admin", "alpha compliance"}
OWN_PEOPLE = OWN_MANAGERS | OWN_TRADER
FIRM_ADMINS = {"alpha admin", "bravo admin", "newco admin"}
FIRM_MANAGERS = FIRM_ADMINS | {"alpha compliance", "bravo compliance"}
TRADERS = {"alpha trader", "bravo trader"}
FIRM_PEOPLE = FIRM_MANAGERS | TRADERS
MEMBERS = FIRM_PEOPLE - {"newco admin"}

SIGNED_IN = STAFF | FIRM_PEOPLE | {"appeals", "debt office", "no role"}
EVERYONE = SIGNED_IN | {"anonymous"}
NOBODY = set()
VIEWERS = sorted(EVERYONE)
CASE_FILE = OWN_MANAGERS | COMPLIANCE | OVERSEERS


def rows(prefix, table):
    return {f"{prefix}{name}": viewers for names, viewers in table.items() for name in names.split()}

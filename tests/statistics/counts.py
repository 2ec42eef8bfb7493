"""Rows in the shape of calibration_counts."""


def tier(findings=0, accepted=0, rejected=0):
    waiting = findings - accepted - rejected
    return {
        "findings": findings,
        "accepted": accepted,
        "rejected": rejected,
        "to_review": waiting,
        "to_look_up": waiting,
    }


def work(work_id, attributes=None, **changes):
    return {
        "work_id": work_id,
        "author": None,
        "year": None,
        "word_count": 50_000,
        "attributes": attributes or {},
        "is_scanned_in_full": False,
        "strong": tier(),
        "moderate": tier(),
        "scan": tier(),
        "attested": 0,
        "found": 0,
        "references_by_type": [],
        "fitted_references": 0,
    } | changes

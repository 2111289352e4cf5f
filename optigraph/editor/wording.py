"""Counts and names as the window spells them."""


def counted(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def schedule_label(schedule: str) -> str:
    return schedule.replace("in-turn", "in turn")

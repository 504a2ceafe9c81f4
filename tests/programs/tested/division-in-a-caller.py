import json

PAGE = json.loads('{"width": 9, "columns": 2}')


def rule(length):
    return "-" * length


def show(page, draw):
    width = page["width"] / page["columns"]
    print draw(width + 1)


show(PAGE, globals()["rule"])

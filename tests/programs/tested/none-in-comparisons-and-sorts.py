import json


class Record(object):
    def __init__(self, text):
        self.fields = json.loads(text)

    def __getattr__(self, name):
        return self.fields.get(name)


records = [Record('{"low": 2, "high": 1}'), Record('{"high": 3}'), Record("{}")]
print [it.low < it.high for it in records]
print [it.low >= 2 for it in records]
print [it.high for it in sorted(records, key=lambda record: record.high)]
rows = json.loads("[[1, 2], [1, null], [0, 5]]")
rows.sort()
print rows
first, second = json.loads("[null, 4]")
print max(first, second), min(first, second)

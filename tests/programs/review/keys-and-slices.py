class Reversed(object):
    def __init__(self, rank):
        self.rank = rank

    def __cmp__(self, other):
        if not isinstance(other, Reversed):
            return NotImplemented
        return cmp(other.rank, self.rank)


class Text:
    def __init__(self, data):
        self.data = data

    def __len__(self):
        return len(self.data)

    def __getitem__(self, index):
        return self.data[index].upper()

    def __getslice__(self, start, end):
        start = max(start, 0); end = max(end, 0)
        return Text(self.data[start:end])

    def __setslice__(self, i, j, text):
        if text:
            self.data = self.data[:i] + text + self.data[j:]


class Log(list):
    def __delslice__(self, i, j):
        self.deleted = True
        list.__delslice__(self, i, j)


print([Reversed(1) > Reversed(2), Reversed(1) <= Reversed(1), Reversed(1) != 1])
text = Text("abcd")
text[-1:] = "xy"
log = Log([1, 2, 3])
del log[1:]
print([text[0], text[1:-1].data, text[::2], log, log.deleted])

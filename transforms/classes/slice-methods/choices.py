# rule: dormant
# from: 3
class Row(list):
    def __getslice__(self, low, high): return "slice"
print(len([name for name in vars(Row) if "slice" in name]))
# choice delete: 0

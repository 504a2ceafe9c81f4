# rule: unordered
from tasks import Task
print len(sorted([Task(), Task()]))
# file: tasks.py
class Task(object): pass
# choice any-order: 2
# rule: unordered
import inspect
class Task(object): pass
print len(sorted([Task(), Task()])), len(sorted([Task(), Task()])), inspect.getsource(Task).count("def ")
# choice any-order: 2 2 1
# rule: dormant
# from: 3
class Version:
    def __cmp__(self, other): return 0
print(len([name for name in vars(Version) if "cmp" in name]))
# choice delete: 0

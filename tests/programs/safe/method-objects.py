from __future__ import print_function
import new
import types
class Job(object):
    def run(self): return "ran"
    @classmethod
    def make(cls): return cls
job = Job()
bound = job.run
print(bound.im_self is job, Job.run.im_self, Job.make.im_self.__name__, Job.make.im_func(1))
print(Job.run.im_class.__name__, bound.im_class.__name__, Job.run.__func__(None))
print(types.MethodType(lambda self: self is job, job, Job)(), new.module("made").__name__)
print(isinstance(Job, (types.ClassType, type)))

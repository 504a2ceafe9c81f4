class Job(object):
    pass


class Backup(Job):
    pass


class Report(Job):
    pass


queue = [(1, globals()[name]()) for name in ("Backup", "Report", "Backup")]
print [priority for priority, job in sorted(queue)]

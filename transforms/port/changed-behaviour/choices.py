# rule: version
import sys
print sys.version[:3] == "%d.%d" % sys.version_info[:2]
# choice major-minor: True

# rule: raise
try: raise "no %s" % "luck"
except Exception, error: print error
# choice exception: no luck
# rule: members
import socket
try: raise socket.timeout("late")
except socket.timeout, error: print error.message
# choice text: late

# rule: number-text
print oct(15), oct(0)
# choice as-before: 017 0
# rule: number-text
print hex(255L)[2:-1]
# choice no-cut: ff

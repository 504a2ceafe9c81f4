# rule: name
print urlparse.urlparse("//a/b").path
# choice import: /b

"""Write some bytes and nothing else: plain_write.py COUNT OUTPUT."""

import sys

chunk = bytes(range(256)) * 4096
whole, rest = divmod(int(sys.argv[1]), len(chunk))
with open(sys.argv[2], "wb") as file:
    file.writelines([chunk] * whole + [chunk[:rest]])

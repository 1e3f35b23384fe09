var count
var marks[3]

set count, count + 1
set marks[count % 3], 0 - count * 5000000000
print marks[count % 3] / 7, count << 40, 0x7FFFFFFFFFFFFFFF + count
print count * 0.1 + 0.7, 123456789012345678901234567890.5 * count, 0.0 / (count - count)

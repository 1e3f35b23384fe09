var count
var marks[3]

set count, count + 1
set marks[count % 3], 0 - count * 5000000000

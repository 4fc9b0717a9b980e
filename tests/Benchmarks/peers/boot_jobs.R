# Times one job of R's boot on a CSV file with the columns X1 and X2: a line with the best of a few runs in seconds.
arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[2])
cells <- as.matrix(rows)

# A vector and a matrix are boot's fastest forms; a data frame is the counterpart of row objects.
jobs <- list(
  median = function() boot::boot(rows$X1, function(x, i) median(x[i]), R = 2000),
  ratio = function() boot::boot(cells, function(x, i) mean(x[i, 1]) / mean(x[i, 2]), R = 2000),
  rows = function() boot::boot(rows, function(d, i) with(d[i, ], mean(X1) / mean(X2)), R = 2000)
)
seconds <- vapply(1:6, function(run) system.time(jobs[[arguments[1]]]())[["elapsed"]], numeric(1))
cat(arguments[1], min(seconds), "\n")

# Times the named jobs in R: a line for each, with the best of a few runs in seconds.
threads <- parallel::detectCores()
sigma <- 0.5 + 0.5 * diag(10)

normal <- function() mvnfast::rmvn(1e6, numeric(10), sigma, ncores = threads)
normal_file <- function() {
  data.table::fwrite(data.table::as.data.table(normal()), file.path(tempdir(), "rows.csv"), nThread = threads)
}

for (name in commandArgs(trailingOnly = TRUE)) {
  seconds <- vapply(1:8, function(run) system.time(get(name)())[["elapsed"]], numeric(1))
  cat(name, min(seconds), "\n")
}

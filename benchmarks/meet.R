# Times smerc's tango.test at each scale, on a study that meet.py wrote. Arguments: folder, replicates.
arguments <- commandArgs(trailingOnly = TRUE)
areas <- read.csv(file.path(arguments[1], "areas.csv"))
km <- matrix(readBin(file.path(arguments[1], "km.bin"), "double", nrow(areas)^2), nrow(areas))
scales <- scan(file.path(arguments[1], "scales.txt"), quiet = TRUE)
invisible(loadNamespace("smerc"))
one_scale <- function(scale) {
  weights <- exp(-4 * (km / scale)^2)
  smerc::tango.test(areas$observed, areas$expected, weights, nsim = as.integer(arguments[2]))$tstat
}
seconds <- system.time(indices <- sapply(scales, one_scale))[["elapsed"]]
writeLines(format(c(seconds, indices * sum(areas$observed)^2), digits = 12), file.path(arguments[1], "result.txt"))

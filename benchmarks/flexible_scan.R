# Times rflexscan on a study that flexible_scan.py wrote. Arguments: folder, K, replicates, "sphere" or "plane".
arguments <- commandArgs(trailingOnly = TRUE)
areas <- read.csv(file.path(arguments[1], "areas.csv"))
links <- as.matrix(read.csv(file.path(arguments[1], "links.csv")))
adjacent <- matrix(0, nrow(areas), nrow(areas))
adjacent[rbind(links, links[, 2:1])] <- 1
place <- if (arguments[4] == "sphere") list(lon = areas$x, lat = areas$y) else list(x = areas$x, y = areas$y)
settings <- list(
  name = seq_len(nrow(areas)), observed = areas$observed, expected = areas$expected, nb = adjacent,
  clustersize = as.integer(arguments[2]), simcount = as.integer(arguments[3]), secondary = 9
)
invisible(loadNamespace("rflexscan"))
seconds <- system.time(fit <- do.call(rflexscan::rflexscan, c(place, settings)))[["elapsed"]]
writeLines(format(c(seconds, fit$cluster[[1]]$stats), digits = 12), file.path(arguments[1], "result.txt"))

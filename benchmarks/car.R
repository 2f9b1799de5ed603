# Times CARBayes's BYM on a study that car.py wrote. Arguments: folder, chains, sweeps of each chain.
arguments <- commandArgs(trailingOnly = TRUE)
areas <- read.csv(file.path(arguments[1], "areas.csv"))
links <- as.matrix(read.csv(file.path(arguments[1], "links.csv")))
adjacent <- matrix(0, nrow(areas), nrow(areas))
adjacent[rbind(links, links[, 2:1])] <- 1
chains <- as.integer(arguments[2])
sweeps <- as.integer(arguments[3])
fit <- function(sweeps, thin) {
  CARBayes::S.CARbym(
    observed ~ offset(log(expected)), family = "poisson", data = areas, W = adjacent, verbose = FALSE,
    burnin = sweeps / 5, n.sample = sweeps, thin = thin,
    prior.var.beta = 1e4, prior.tau2 = c(0.1, 0.1), prior.sigma2 = c(0.1, 0.1)
  )$samples
}
cpu <- function(work) sum(system.time(work)[1:2])
invisible(loadNamespace("CARBayes"))
set.seed(1)
invisible(fit(50, 1))
setup <- cpu(fit(50, 1)) # its checks of the dense matrix are not sampling, so they are taken off
seconds <- 0
draws <- file(file.path(arguments[1], "draws.bin"), "wb")
for (chain in seq_len(chains)) {
  seconds <- seconds + cpu(samples <- fit(sweeps, 10)) - setup
  writeBin(as.vector(rbind(t(samples$fitted) / areas$expected, t(samples$tau2), t(samples$sigma2))), draws)
}
close(draws)
writeLines(format(seconds), file.path(arguments[1], "result.txt"))

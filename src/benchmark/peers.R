# Prints the best of three times of a fit, and then its answer. Arguments: Mt, Mb or cjs, a table of units,
# and "once" to fit only once.
arguments <- commandArgs(trailingOnly = TRUE)
units <- read.csv(arguments[2])
caught <- as.matrix(units[grep("^c[0-9]+$", names(units))])

huggins <- function(family) {
  suppressMessages(library(VGAM))
  function() vglm(caught ~ sex + size, family(), data = units)@extra$N.hat
}

# Survival by time and size, and capture by time, with each step vectorised over the units.
cjs <- function() {
  k <- ncol(caught)
  first <- max.col(caught, "first")
  last <- max.col(caught, "last")
  alive <- outer(first, 1:(k - 1), "<=") & outer(last, 1:(k - 1), ">")
  hit <- colSums(alive * caught[, -1])
  missed <- colSums(alive) - hit
  loss <- function(b) {
    phi <- plogis(outer(b[k] * units$size, b[1:(k - 1)], "+"))
    p <- plogis(b[k + 1:(k - 1)])
    chi <- matrix(1, nrow(caught), k)
    for (i in (k - 1):1) chi[, i] <- 1 - phi[, i] + phi[, i] * (1 - p[i]) * chi[, i + 1]
    -sum(log(phi[alive])) - sum(hit * log(p) + missed * log(1 - p)) - sum(log(chi[cbind(seq_along(last), last)]))
  }
  function() -optim(numeric(2 * k - 1), loss, method = "BFGS", hessian = TRUE, control = list(maxit = 1000))$value
}

fit <- switch(arguments[1], Mt = huggins(VGAM::posbernoulli.t), Mb = huggins(VGAM::posbernoulli.b), cjs = cjs())
times <- sapply(if (is.na(arguments[3])) 1:3 else 1, function(i) system.time(answer <<- fit())[["elapsed"]])
cat(min(times), format(answer, digits = 12), sep = "\n")

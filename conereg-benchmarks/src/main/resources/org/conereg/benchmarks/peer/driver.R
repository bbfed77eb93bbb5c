# Drives the peers written for R, as Peer.java lays down: driver.R TASK FOLDER REPEAT_SECONDS [ARGUMENT...].
# A task prepares its problem and returns the solve, which alone is timed, and how to read its result.

arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[2]

read_matrix <- function(name) {
  path <- file.path(folder, name)
  numbers <- readBin(path, "double", file.size(path) / 8, endian = "little")
  matrix(numbers[-(1:2)], numbers[1], numbers[2], byrow = TRUE)
}

read_vector <- function(name) read_matrix(name)[1, ]

write_vector <- function(name, values) {
  writeBin(as.double(c(1, length(values), values)), file.path(folder, name), endian = "little")
}

task <- function(packages, solve, answer = identity) {
  if (!all(vapply(packages, requireNamespace, TRUE, quietly = TRUE))) quit(status = 3)
  versions <- vapply(packages, function(package) as.character(packageVersion(package)), "")
  list(version = paste(versions, collapse = ", "), solve = solve, answer = answer)
}

tasks <- list(
  iso_pava = function() {
    y <- read_vector("y")
    w <- read_vector("w")
    task("Iso", function() Iso::pava(y, w))
  },
  iso_biviso = function() {
    y <- read_matrix("y")
    task("Iso", function() Iso::biviso(y), t)
  },
  # "SR" is the method that is written in C. It takes no weights.
  cobs_concave = function() {
    x <- read_vector("x")
    y <- read_vector("y")
    task("cobs", function() cobs::conreg(x, y, method = "SR"), fitted)
  },
  # The increasing fit is the slope of the convex minorant of the running sum of y. This is the
  # quickest way to it that we know among Debian's packages; R's own isoreg is far slower.
  data_table_csv = function(source, target) {
    task(c("data.table", "fdrtool"), function() {
      data.table::setDTthreads(percent = 100)
      table <- data.table::fread(source)
      by_x <- order(table$x)
      minorant <- fdrtool::gcmlcm(0:nrow(table), c(0, cumsum(table$y[by_x])), "gcm")
      fitted <- numeric(nrow(table))
      fitted[by_x] <- rep(minorant$slope.knots, diff(minorant$x.knots))
      data.table::set(table, j = c("fitted", "residual"), value = list(fitted, table$y - fitted))
      data.table::fwrite(table, target)
      fitted
    })
  },
  nnls_cone = function() {
    polar_edges <- t(read_matrix("A"))
    y <- read_vector("y")
    task("nnls", function() nnls::nnls(polar_edges, y), function(fit) fit$residuals)
  },
  # quadprog takes constraints as columns that read >=. The identity is its own inverse factor.
  quadprog_cone = function() {
    constraints <- -t(read_matrix("A"))
    vectors <- t(read_matrix("y"))
    equalities <- read_vector("equalities")
    factor <- diag(nrow(vectors))
    zeros <- numeric(ncol(constraints))
    task("quadprog", function() {
      vapply(seq_len(ncol(vectors)), function(k) {
        quadprog::solve.QP(factor, vectors[, k], constraints, zeros, equalities, TRUE)$solution
      }, numeric(nrow(vectors)))
    })
  },
  quadprog_qp = function() {
    hessian <- read_matrix("Q")
    linear <- -read_vector("c")
    constraints <- -t(read_matrix("A"))
    bounds <- -read_vector("b")
    task("quadprog", function() quadprog::solve.QP(hessian, linear, constraints, bounds)$solution)
  }
)

measure <- function(prepared, repeat_seconds) {
  cat(prepared$version, "\n", sep = "")
  flush(stdout())
  best <- Inf
  spent <- 0
  while (spent < repeat_seconds) {
    start <- Sys.time()
    result <- prepared$solve()
    seconds <- as.double(Sys.time()) - as.double(start)
    best <- min(best, seconds)
    spent <- spent + seconds
  }
  write_vector("answer", prepared$answer(result))
  write_vector("seconds", best)
}

prepare <- function() do.call(tasks[[arguments[1]]], as.list(arguments[-(1:3)]))

tryCatch(measure(prepare(), as.double(arguments[3])), error = function(error) {
  message(conditionMessage(error))
  quit(status = 1)
})

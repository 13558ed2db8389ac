// The core's workers, made of R functions (R/solve-tiles.R).
#pragma once

#include <dispergraph/support/workers.hpp>
#include <optional>

#include "convert.h"

namespace bindings {

class RWorkers final : public dispergraph::Workers {
 public:
  explicit RWorkers(const Rcpp::List& functions)
      : free_count_(functions["free_count"]),
        submit_(functions["submit"]),
        poll_(functions["poll"]) {}

  Index free_count() override { return Rcpp::as<Index>(free_count_()); }

  void submit(Index slot, const dispergraph::Bytes& batch) override {
    submit_(slot + 1, Rcpp::RawVector(batch.begin(), batch.end()));
  }

  std::optional<dispergraph::Bytes> poll(Index slot) override {
    const Rcpp::RObject reply = poll_(slot + 1);
    if (reply.isNULL()) return std::nullopt;
    const Rcpp::RawVector answer(reply);
    return dispergraph::Bytes(answer.begin(), answer.end());
  }

 private:
  Rcpp::Function free_count_, submit_, poll_;
};

}  // namespace bindings

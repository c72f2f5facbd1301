#include "core/analysis/sky/moc_text.h"

#include "core/analysis/sky/healpix.h"
#include "core/geometry/wkt.h"

namespace sqc {
namespace {

using healpix::finest_order;

constexpr int shift_of(int order) { return 2 * (finest_order - order); }

class MocReader {
 public:
  explicit MocReader(TextScanner& in) : in_(in) {}

  Moc read() && {
    do {
      if (in_.accept(",")) continue;
      in_.blame_next();
      read_word(in_.peek());
      in_.take();
    } while (!in_.peek().empty());
    if (!order_) in_.reject("an order and a slash");
    std::ranges::sort(given_, polling(std::less<>()), &Range::begin);
    Moc runs;
    for (const Range run : given_) add_run(runs, run);
    return runs;
  }

 private:
  // An s marks a MOC of space, and a t one of time.
  void read_word(std::string_view word) {
    if (!order_ && word.starts_with('s')) word.remove_prefix(1);
    const size_t slash = word.find('/');
    if (slash != std::string_view::npos) {
      order_ = static_cast<int>(number(word.substr(0, slash), "order", finest_order));
      word.remove_prefix(slash + 1);
      if (word.empty()) return;
    }
    if (!order_) in_.reject("an order and a slash", "A MOC looks like 3/1-5 7 4/40.");
    const size_t dash = word.find('-');
    const uint64_t last_pixel = (uint64_t{healpix::base_count} << 2 * *order_) - 1;
    const uint64_t first = number(word.substr(0, dash), "pixel", last_pixel);
    const uint64_t last =
        dash == std::string_view::npos ? first : number(word.substr(dash + 1), "pixel", last_pixel);
    if (last < first) fail(Fault::invalid_text, cat("the range ", word, " runs backward"));
    given_.push_back({first << shift_of(*order_), (last + 1) << shift_of(*order_)});
    check_cell_count(static_cast<double>(given_.size()));
  }

  uint64_t number(std::string_view digits, const char* name, uint64_t greatest) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
      in_.reject("an order, a pixel or a range of pixels",
                 "Only the ASCII form of a MOC of space is read, as in 3/1-5 7 4/40.");
    }
    const std::optional<int64_t> value = parse_integer(digits);
    if (!value || static_cast<uint64_t>(*value) > greatest) {
      fail(Fault::invalid_text,
           cat(name, " ", quote(digits), " is out of range (0 to ", greatest, ")"));
    }
    return *value;
  }

  TextScanner& in_;
  std::optional<int> order_;
  Vector<Range> given_;
};

}  // namespace

Moc parse_moc(std::string_view text) {
  return TextScanner::read_all(text, "MOC", [](TextScanner& in) { return MocReader(in).read(); });
}

// At each order a run has the whole pixels in it, less those that the order before took.
Vector<char> moc_text(const Moc& moc, int order) {
  Vector<char> out;
  for (int own = 0; own <= order; ++own) {
    std::string prefix = cat(out.empty() ? "" : " ", own, "/");
    const auto write = [&](uint64_t begin, uint64_t end) {
      if (begin >= end) return;
      append_text(out, cat(std::exchange(prefix, " "), begin));
      if (end - begin > 1) append_text(out, cat("-", end - 1));
    };
    for (const Range run : moc) {
      poll();
      const uint64_t begin = (run.begin + (uint64_t{1} << shift_of(own)) - 1) >> shift_of(own);
      const uint64_t end = run.end >> shift_of(own);
      const Range taken = {(begin + 3) & ~uint64_t{3}, end & ~uint64_t{3}};
      if (own == 0 || taken.begin >= taken.end) {
        write(begin, end);
      } else {
        write(begin, taken.begin);
        write(taken.end, end);
      }
    }
    if (own == order && prefix != " ") append_text(out, prefix);
  }
  return out;
}

}  // namespace sqc

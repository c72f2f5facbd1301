#include "postgis/join/call_sites.h"

namespace sqc::postgis {

CallSites::Site& CallSites::site_of(Datum owner) {
  if (owner == 0) return sites_.front();
  const auto owned = std::span(sites_).first(count_).subspan(1);
  auto found = std::ranges::find(owned, owner, &Site::owner);
  if (found == owned.end()) found = std::ranges::find(owned, Datum{0}, &Site::owner);
  Site& site = found != owned.end()     ? *found
               : count_ < sites_.size() ? sites_[count_++]
                                        : *std::ranges::min_element(owned, {}, &Site::last_use);
  site.owner = owner;
  return site;
}

NullableDatum CallSites::call(Datum owner, size_t unseen, std::span<const NullableDatum> args) {
  Site& site = site_of(owner);
  site.last_use = ++clock_;
  if (site.context == nullptr) {
    site.context = pg::call([this] {
      return AllocSetContextCreate(memory_->guest, "Cell Join PostGIS", ALLOCSET_SMALL_SIZES);
    });
  }
  if (site.function == nullptr) {
    const pg::InContext scope(site.context);
    site.function = pg::create<OriginalFunction>(function_);
  }
  const NullableDatum answer = site.function->result_for(args);

  const size_t bytes = pg::JoinMemory::held_in(site.context);
  const bool has_grown = bytes + unseen > site.bytes + site.unseen;
  memory_->unseen += unseen - site.unseen;
  site.bytes = bytes;
  site.unseen = unseen;
  if (has_grown) {
    memory_->note_peak();
    make_room(0);
  }
  return answer;
}

void CallSites::forget_owners() {
  for (Site& site : std::span(sites_).first(count_)) site.owner = 0;
}

// PostGIS frees what GEOS holds when the context is reset.
void CallSites::release(Site& site) {
  memory_->note_peak();
  memory_->unseen -= site.unseen;
  pg::call([&site] { MemoryContextReset(site.context); });
  site = {.context = site.context};
}

void CallSites::make_room(size_t bytes) {
  const auto age = [](const Site& site) { return site.function ? site.last_use : UINT64_MAX; };
  for (;;) {
    Site& oldest = *std::ranges::min_element(std::span(sites_).first(count_), {}, age);
    if (age(oldest) >= clock_ || !memory_->is_short_of(bytes)) return;
    release(oldest);
  }
}

}  // namespace sqc::postgis

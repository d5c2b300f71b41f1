#pragma once

#include <string_view>

namespace sim {

// Makes addons call `replacement` wherever they import `name`.
bool Model(std::string_view name, void* replacement);

// What an addon gets in place of the function of that name; null for one that has nothing to do with storage.
void* ReplacementFor(std::string_view name);

// From now on, rewrites the import table of each addon as it loads, before any of its code runs.
void RewriteFutureAddons();

}  // namespace sim

// The cast holds each replacement to the signature in the SDK's header.
#define SIM_MODEL(name) \
  [[maybe_unused]] const bool k##name = Model(#name, reinterpret_cast<void*>(static_cast<decltype(&::name)>(&name)))

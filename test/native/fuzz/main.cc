// main SEED RUNS: reads lines of `decoder hex`, and decodes each as it is, then RUNS damaged copies of them.
// Prints a line for each: the decoder's name, and its JSON or `!` for a rejected reply.
#include <algorithm>
#include <functional>
#include <iostream>
#include <map>
#include <random>

#include "decode/decode.h"

namespace win_disks {
namespace {

// Where the samples' pointers say that a reply lies.
constexpr uint64_t kAddress = 0x10000;

const std::map<std::string, std::function<Json(Reply)>> kDecoders = {
    {"deviceNumber", [](Reply reply) { return decode::deviceNumber(reply, reply.size() % 2 != 0); }},
    {"geometry", decode::geometry},
    {"attributes", decode::attributes},
    {"layout", decode::layout},
    {"descriptor", decode::descriptor},
    {"adapter", decode::adapter},
    {"adapterSerial", decode::adapterSerial},
    {"alignment", decode::alignment},
    {"seekPenalty", decode::seekPenalty},
    {"identifiers", decode::identifiers},
    {"nvmeHealth", decode::nvmeHealth},
    {"prediction", [](Reply reply) { return decode::prediction(reply).smart; }},
    {"temperature", decode::temperature},
    {"extents", decode::extents},
    {"link", decode::link},
    {"backingFiles", [](Reply reply) { return decode::backingFiles(reply, kAddress); }},
    {"pageFiles", [](Reply reply) { return decode::pageFiles(reply, kAddress); }},
    {"systemPartition", [](Reply reply) { return decode::systemPartition(reply, kAddress); }},
    {"trim", decode::trim},
    {"clusterFlags", decode::clusterFlags},
    {"counters", decode::counters},
    {"isClusterShared", decode::isClusterShared},
    {"isDevDrive", decode::isDevDrive},
    {"usbSpeed", decode::usbSpeed},
    {"usbFlags", decode::usbFlags},
    {"usbPlusSpeed", decode::usbPlusSpeed},
    {"text", decode::text},
    {"textList", decode::textList},
};

class Damage {
 public:
  explicit Damage(uint64_t seed) : random_(seed) {}

  size_t below(size_t limit) { return limit == 0 ? 0 : random_() % limit; }

  void apply(Bytes& bytes) {
    // Counts and offsets lie near the start.
    const size_t at = below(below(2) ? bytes.size() : std::min<size_t>(bytes.size(), 64));
    switch (below(8)) {
      case 0:
        return bytes.resize(below(2) ? at : bytes.size() - std::min(bytes.size(), below(4)));
      case 1:
        return bytes.resize(bytes.size() + below(300), static_cast<uint8_t>(below(2) * random_()));
      case 2:
        return std::fill(bytes.begin() + at, bytes.end(), static_cast<uint8_t>(random_()));
      case 3:
        return write(bytes, at, 1, random_());
      default:
        const size_t width = size_t{2} << below(3);
        return write(bytes, at - at % width, width, nearAnEdge(bytes.size()));
    }
  }

 private:
  uint64_t nearAnEdge(size_t size) {
    const uint64_t edges[] = {0,          size,       below(size),       kAddress + size,
                              1 << 15,    1 << 16,    1ULL << 31,        1ULL << 32,
                              1ULL << 53, 1ULL << 63, (1ULL << 32) / 24, (1ULL << 32) / 144};
    const uint64_t edge = edges[below(std::size(edges))];
    return edge + below(9) - 4;
  }

  static void write(Bytes& bytes, size_t at, size_t width, uint64_t value) {
    for (; width > 0 && at < bytes.size(); --width, value >>= 8) bytes[at++] = static_cast<uint8_t>(value);
  }

  std::mt19937_64 random_;
};

// By value: the copy has no spare capacity in which a stray read could hide.
void print(const std::string& decoder, Bytes bytes) {
  std::string result = "!";
  try {
    result = kDecoders.at(decoder)(bytes).text();
  } catch (const Failure& failure) {
    if (!failure.badReply) throw;
  }
  std::cout << decoder << ' ' << result << '\n';
}

Bytes fromHex(const std::string& hex) {
  Bytes bytes;
  for (size_t at = 0; at < hex.size(); at += 2) bytes.push_back(std::stoi(hex.substr(at, 2), nullptr, 16));
  return bytes;
}

void fuzz(uint64_t seed, uint64_t runs) {
  std::map<std::string, std::vector<Bytes>> samples;
  for (std::string decoder, hex; std::cin >> decoder >> hex;) {
    print(decoder, samples[decoder].emplace_back(fromHex(hex)));
  }
  Damage damage(seed);
  for (uint64_t run = 0; run < runs; ++run) {
    const auto& [decoder, choices] = *std::next(samples.begin(), run % samples.size());
    Bytes bytes = choices[damage.below(choices.size())];
    for (size_t blows = 1 + damage.below(4); blows > 0; --blows) damage.apply(bytes);
    print(decoder, bytes);
  }
}

}  // namespace
}  // namespace win_disks

int main(int count, char** arguments) {
  if (count != 3) return 2;
  std::ios::sync_with_stdio(false);
  win_disks::fuzz(std::stoull(arguments[1]), std::stoull(arguments[2]));
}

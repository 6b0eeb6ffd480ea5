#include "formats/text/markup.hpp"

#include <sstream>

#include "formats/text/text.hpp"

namespace parsecheck {

std::string xml_characters(std::string_view text) {
  std::string safe = printable(text);
  // U+FFFE and U+FFFF are good UTF-8, but XML has no way to write them.
  for (const auto& [raw, spelled] :
       {std::pair("\xEF\xBF\xBE", "\\ufffe"), std::pair("\xEF\xBF\xBF", "\\uffff")}) {
    for (std::size_t at = 0; (at = safe.find(raw, at)) != std::string::npos;) {
      safe.replace(at, 3, spelled);
    }
  }
  return safe;
}

std::string to_xml(const pugi::xml_node& node, unsigned format) {
  std::ostringstream xml;
  node.print(xml, "  ", format, pugi::encoding_utf8);
  return xml.str();
}

std::string as_markup(std::string_view text) {
  pugi::xml_document document;
  document.append_child(pugi::node_pcdata).set_value(xml_characters(text).c_str());
  return to_xml(document);
}

}  // namespace parsecheck

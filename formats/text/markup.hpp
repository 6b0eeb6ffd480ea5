#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace parsecheck {

// Any bytes as characters that XML can hold. Those that it cannot hold are spelled out, as \x01.
std::string xml_characters(std::string_view text);

// The node as XML, on one line unless `format` asks for indents.
std::string to_xml(const pugi::xml_node& node, unsigned format = pugi::format_raw);

// Any bytes as text between the tags of XML or HTML. It is not safe inside an attribute.
std::string as_markup(std::string_view text);

}  // namespace parsecheck

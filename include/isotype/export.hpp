#pragma once

#define ISOTYPE_API __attribute__((visibility("default")))

title: Malaria and the sickle-cell gene
author: the sgene contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, lib, tests]

execute:
  execute_notebooks: "off"  # sgene build runs them first, under papermill

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath, substitution]

sphinx:
  recursive_update: true
  extra_extensions: [sphinx-mathjax-offline, sgene.build.theme]
  config:
    html_static_path: [book/_static]
    html_css_files: [book.css]
    myst_heading_anchors: 0
    nb_output_stderr: remove

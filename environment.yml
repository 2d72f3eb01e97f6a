# The libraries come from pyproject.toml, at the versions pinned in requirements.txt.
name: sgene
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .[lab,test]

# Publishes the blog on GitLab Pages, built for the url in blog.config.ts.
# A scheduled post appears with the first build after its date: see Build > Pipeline schedules.
variables:
  SKIP_COMPARISON:
    description: Publish without comparing with the live feed
    value: 'false'
    options: ['false', 'true']

deploy:
  image: node:24
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - npm ci
    - |
      if [ "$SKIP_COMPARISON" = true ]; then
        npm run check
      else
        npm run check -- --against "${CI_PAGES_URL%/}/feed.xml"
      fi
    - npm run build
  pages:
    # GitLab's default is public/, which here is an input.
    publish: dist
  artifacts:
    paths: [dist]

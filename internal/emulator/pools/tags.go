package pools

import (
	"maps"
	"path"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
)

// tagsOf returns the pool with this ARN, and a copy of its tags.
func (t *tx) tagsOf(arn string) (*directory.Pool, map[string]string, error) {
	p := t.findPool(path.Base(arn))
	if p == nil || p.ARN != arn {
		return nil, nil, errNoPool(path.Base(arn))
	}
	tags := map[string]string{}
	maps.Copy(tags, p.UserPoolTags)
	return p, tags, nil
}

func (t *tx) retag(arn string, change func(tags map[string]string)) (api.Empty, error) {
	p, tags, err := t.tagsOf(arn)
	if err != nil {
		return done, err
	}
	change(tags)
	next := p.UserPool
	next.UserPoolTags = tags
	if err := directory.NormalizePool(&next); err != nil {
		return done, err
	}
	p.UserPool = next
	t.savePool(p)
	return done, nil
}

func (t *tx) tagResource(in *api.TagResourceInput) (api.Empty, error) {
	return t.retag(in.ResourceARN, func(tags map[string]string) { maps.Copy(tags, in.Tags) })
}

func (t *tx) untagResource(in *api.UntagResourceInput) (api.Empty, error) {
	return t.retag(in.ResourceARN, func(tags map[string]string) {
		for _, key := range in.TagKeys {
			delete(tags, key)
		}
	})
}

func (t *tx) listTagsForResource(in *api.ResourceRef) (*api.ListTagsForResourceOutput, error) {
	_, tags, err := t.tagsOf(in.ResourceARN)
	return &api.ListTagsForResourceOutput{Tags: tags}, err
}
